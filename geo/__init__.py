"""A theorem prover and finite model finder for three-valued geometric logic."""
