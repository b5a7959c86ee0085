"""Load tables as spreadsheets and analysis programs write them."""
