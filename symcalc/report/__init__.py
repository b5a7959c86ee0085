"""The calc package: a document model, its chapters, figures and writers."""
