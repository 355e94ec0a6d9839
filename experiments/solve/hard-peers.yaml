# networkx and GCol on the same graphs for the same time. Run it in a clone, with the extra [dev].
defaults: [hard]
plugins: experiments/solve/peers.py
algo: [networkx_best, gcol]
threads: 1
