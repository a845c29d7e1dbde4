"""The files of programs that draw or study networks, one module each."""
