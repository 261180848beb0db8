"""Ball loads and friction torque between rigid or elastic rings. Every value is in SI units."""
