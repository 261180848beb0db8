"""What a file of loads holds, what dg03 takes it for, and the lines that a spec needs for it."""
