antideriv_layer(script USES integrate ode)
