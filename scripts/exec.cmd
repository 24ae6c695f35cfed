@rem Stands in on Windows for the exec that npm start uses.
@%*
