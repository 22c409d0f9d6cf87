antideriv_layer(ode USES integrate)
