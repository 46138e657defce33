"""The language in which proof figures are declared. docs/proof-figures.md teaches it."""
