"""What every layer shares: messages, errors, limits, checkpoints and portable C."""
