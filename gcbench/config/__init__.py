"""From overrides and Hydra files to the points of a sweep. Nothing else imports Hydra."""
