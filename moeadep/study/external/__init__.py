"""Running the user's own code: functions, commands, operators and problems."""
