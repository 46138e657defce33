"""What every live figure is made of: Python describes it, and frontend/ draws it in the browser."""
