"""All that knows of bearings or of wind turbines."""
