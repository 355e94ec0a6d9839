# Dask workers, through joblib.
name: dask
address: null  # of a running scheduler; without one, a cluster starts on loopback
