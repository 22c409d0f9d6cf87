antideriv_layer(plot USES ode)
