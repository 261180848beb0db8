"""The workbench: a face in the browser. It holds no formula or rule of its own."""
