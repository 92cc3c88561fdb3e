"""Plans, forecasts and simulations as text, JSON and graphs."""
