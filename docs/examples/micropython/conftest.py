"""pytest reads this first, so that the driver's imports work."""
import lcd1621.micropython

lcd1621.micropython.install()
