"""Steel grades and the tables behind them."""
