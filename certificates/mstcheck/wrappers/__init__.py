"""The trusted code that calls the proved kernels, and enforces what their theorems assume."""
