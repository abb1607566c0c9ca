"""What belongs to Angelini, Cavaliere and Fanelli's paper alone: its data sets, exhibits and audit."""
