name: spcgx
