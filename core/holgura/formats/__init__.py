"""The project file, exports, and the files of other programs."""
