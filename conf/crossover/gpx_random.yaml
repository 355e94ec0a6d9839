name: gpx_random
