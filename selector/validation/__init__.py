"""Typed rows → findings and complete parts. `pipeline.run` is the one way in, for bundled and imported sheets."""
