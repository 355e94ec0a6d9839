name: kpoint
