"""Ball loads and friction torque between rigid rings. Every value is in SI units."""
