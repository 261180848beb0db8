"""The only package with logic that is specific to bearings or wind turbines."""
