"""What `import geo` offers: the prover and its reports, behind a few names that do not change."""
