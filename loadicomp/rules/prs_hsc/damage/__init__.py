"""2.6 and 2.7: which compartments flood together, and what she must withstand with them open to the sea."""
