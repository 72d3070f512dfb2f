"""The engines. Each builds itself from terms."""
