"""What every layer may use: errors, wording, the data folders and safe writing."""
