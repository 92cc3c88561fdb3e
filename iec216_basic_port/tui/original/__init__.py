"""The 1993 program's screens. In its order: opening, entry or disc, review, report, menu, and the menu's items."""
