antideriv_layer(match USES core)
