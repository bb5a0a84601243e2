"""From the plane to the meter: system, yield, losses, risk and cost."""
