"""The sections of the sensitivity page. Each module turns one table into words and a picture."""
