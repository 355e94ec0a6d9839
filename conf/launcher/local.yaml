# Processes on this machine, through joblib.
name: local
