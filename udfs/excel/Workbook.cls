Option Explicit

Private Sub Workbook_Open()
    XlcfsRegister
    XlcfsRelink ThisWorkbook
End Sub
