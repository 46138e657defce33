"""The figures beside the proofs, one module a chapter."""
