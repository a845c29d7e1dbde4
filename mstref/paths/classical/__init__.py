"""The algorithms that Pettie surveys in chapter 2."""
