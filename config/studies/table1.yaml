# Table 1 in full. The defaults of the other keys are the paper's.
instances: [ta001-ta110]
