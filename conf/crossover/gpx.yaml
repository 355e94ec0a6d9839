name: gpx
