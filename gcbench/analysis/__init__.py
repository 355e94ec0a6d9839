"""From stored trials to tables, figures and reports."""
