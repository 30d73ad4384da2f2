"""What every layer shares: errors, notes, clauses and their trace."""
