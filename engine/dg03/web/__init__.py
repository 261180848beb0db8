"""The workbench: dg03's interface in the browser. It holds no formula or rule of its own."""
