name: gpx_unbalanced
