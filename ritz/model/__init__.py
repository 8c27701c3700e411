"""What the user describes and what comes back: frozen data, checked on entry, with no solver."""
