"""The many-term solver: layered walls on a Ritz basis, followed through large deflection and spreading yield."""
