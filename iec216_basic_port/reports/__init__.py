"""Results as text, graphs and documents. Screens and commands are thin views of what is made here."""
