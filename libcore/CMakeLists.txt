antideriv_layer(core)
