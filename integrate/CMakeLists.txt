antideriv_layer(integrate USES match)
