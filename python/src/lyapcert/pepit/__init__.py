"""From a problem of PEPit's to a theorem. No module here imports PEPit before it is needed."""
