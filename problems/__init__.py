"""The bundled problems, installed as `geo.problems`."""
