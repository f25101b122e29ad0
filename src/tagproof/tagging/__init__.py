"""Hidden Markov taggers that learn and forget one sentence at a time."""
