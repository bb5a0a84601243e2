"""The Streamlit frame, the map and the widgets that pages share."""
